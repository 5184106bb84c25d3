version: 1
extends: xinje-dp3c
title: Xinje DP3C-808
current: {max: 8.4A, factory: 7A}
