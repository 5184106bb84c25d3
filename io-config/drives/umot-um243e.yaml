version: 1
extends: umot-um24xe
title: UMOT UM243E
current: {rated: 2.12A, max: 3A}  # §2.3: 3 A peak
notes:
  - The factory's current, 3A RMS, is above this model's rating of 3A peak (2.12A RMS). Always set 'current'.
