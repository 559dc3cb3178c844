"""Physical constants and unit conversions."""

import math

GRAVITY_M_S2 = 9.81
AIR_KG_M3 = 1.225
SEA_WATER_KG_M3 = 1025.0
SEA_WATER_VISCOSITY_M2_S = 1.19e-6
ATMOSPHERE_LESS_VAPOUR_PA = 99_047.0  # sea water at 15 C

M_PER_NM = 1852.0
M_S_PER_KNOT = M_PER_NM / 3600
RAD_S_PER_RPM = math.pi / 30
MJ_PER_KWH = 3.6
