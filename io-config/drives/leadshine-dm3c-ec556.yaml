version: 1
extends: leadshine-dm3c
title: Leadshine DM3C-EC556
product: 0x8600
current: {max: 5.6A}
assumptions:
  - Only the identity is known, from the ESI. The 5.6A is read from the model's name; all else is the EC882AC's.
