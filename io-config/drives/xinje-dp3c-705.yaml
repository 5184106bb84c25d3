version: 1
extends: xinje-dp3c
title: Xinje DP3C-705
current: {max: 7A, factory: 6A}
