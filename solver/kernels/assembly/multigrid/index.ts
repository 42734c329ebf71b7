export { addOuterProduct, clear, spreadRow } from './galerkin';
export { invertBlock, relaxBlock, subtractProducts } from './smoother';
export { prolongRows, restrictRows } from './transfer';
