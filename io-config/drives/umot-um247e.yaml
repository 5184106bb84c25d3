version: 1
extends: umot-um24xe
title: UMOT UM247E
assumptions:
  - The manual is the UM243E's, and gives only this model's rating of 7A peak. All else is taken to be the same.
