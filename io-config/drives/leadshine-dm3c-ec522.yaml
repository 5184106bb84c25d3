version: 1
extends: leadshine-dm3c
title: Leadshine DM3C-EC522
product: 0x8800
current: {max: 2.2A}
assumptions:
  - Only the identity is known, from the ESI. The 2.2A is read from the model's name; all else is the EC882AC's.
