// Entry point of the solver's worker threads: every task that a pool may run.
import { serve } from './kernels/serve.ts';
import { linalgTasks } from './linalg/tasks.ts';

serve([...linalgTasks]);
