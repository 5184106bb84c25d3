version: 1
extends: xinje-dp3c
title: Xinje DP3C-305
current: {max: 4A, rated: 3A, factory: 2.5A}
