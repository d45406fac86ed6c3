/** Physical constants in Gaussian CGS: CODATA 2018, IAU 2012 and 2015, and the Particle Data Group's pion masses. */
export const C_CM_PER_S = 2.99792458e10;
export const H_ERG_S = 6.62607015e-27;
export const K_B_ERG_PER_K = 1.380649e-16;
export const E_ESU = 4.803204712570263e-10;
export const M_E_G = 9.1093837015e-28;
const M_P_G = 1.67262192369e-24;
export const SIGMA_T_CM2 = 6.6524587321e-25;
export const R_E_CM = 2.8179403262e-13;
export const FINE_STRUCTURE = 7.2973525693e-3;
export const SIGMA_SB_CGS = 5.670374419e-5;
export const A_RAD_CGS = (4 * SIGMA_SB_CGS) / C_CM_PER_S;
export const ELECTRON_REST_ERG = M_E_G * C_CM_PER_S ** 2;
export const PROTON_REST_ERG = M_P_G * C_CM_PER_S ** 2;
export const NEUTRAL_PION_GEV = 0.1349768;
export const CHARGED_PION_GEV = 0.13957039;
export const T_CMB_K = 2.72548;

export const EV_ERG = 1.602176634e-12;
export const GEV_ERG = 1e9 * EV_ERG;
export const TEV_ERG = 1e12 * EV_ERG;
export const PC_CM = 3.0856775814913674e18;
export const AU_CM = 1.495978707e13;
export const YEAR_S = 365.25 * 86400;
export const JANSKY_CGS = 1e-23;
export const DEGREE_RAD = Math.PI / 180;
