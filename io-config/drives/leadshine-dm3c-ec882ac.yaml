version: 1
extends: leadshine-dm3c
title: Leadshine DM3C-EC882AC
product: 0x8A00
