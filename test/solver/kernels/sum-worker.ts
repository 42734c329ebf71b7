import { serve } from '../../../solver/kernels/serve.ts';
import { sumTask } from './sum-task.ts';

serve([sumTask]);
