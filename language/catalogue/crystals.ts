import { spelled } from './entry.ts';
import { constants, type PropertyEntry } from './materials.ts';

const numbered = (stem: string, count: number, digits = 1): string =>
  Array.from({ length: count }, (_, index) => stem + String(index + 1).padStart(digits, '0')).join(' ');

const bySlipFamily = ['g0', 'm', 'r', 'n', 'h0', 'gam', 'gt'].map((stem) => `${stem}_1 ${stem}_4 ${stem}_7`).join(' ');

export const crystalProperties = spelled<PropertyEntry>({
  slip_type: {
    meaning: 'The slip systems.',
    takes: ['fcc', 'bcc', 'single', 'roters', 'bcc12', 'bcc48', 'hcp6', 'hcp18'],
  },
  elastic_type: { meaning: 'The elastic symmetry.', takes: ['isotropic', 'cubic', 'ti6242'] },
  hardening: {
    meaning: 'The hardening law.',
    takes: ['voce', 'voche', 'mts', 'user', 'ornl', 'roters', 'arfr', 'djgm'],
  },
  alter_mode: { meaning: 'The alternative form of the slip rate.', takes: ['on', 'off', 'true', 'false'] },
  solver: { meaning: 'Newton-Raphson or trust region, for the stress update.', takes: ['nr', 'tr'] },
  strategy: { meaning: 'The line search of the stress update.', takes: ['geom', 'cubic'] },
  gpall: { meaning: 'Trace all integration points.', takes: ['on', 'off'] },
  ...constants('e nu mu c11 c12 c13 c33 c44 c55', 'An elastic constant.'),
  ...constants(
    'harden_n tau_a tau_hat_y g_0_y tau_hat_v g_0_v b p_v q_v p_y q_y boltz eps_dot_0_v eps_dot_0_y gamma_bar t_0 ' +
      'mu_0 mu_pl d_0 theta_0 tau_y tau_v k_0 voche_m voce_m id_v q_s q_b v_0 p_e q_e rho_0',
    'A constant of slip or hardening.',
  ),
  ...constants(`${numbered('c', 8)} ${bySlipFamily}`, 'A constant of one hardening law.'),
  ...constants(`${numbered('u_', 10)} ${numbered('cp_', 100, 3)}`, 'A constant passed to the hardening law.'),
  ...constants('atol atol1 rtol rtol1 xtol xtol1 miter method tang_calc', 'A setting of the stress update.'),
  ...constants('dstep diter delem gpp', 'Where to trace the stress update.'),
});
