format: 1
title: Test
seed: s
questions: [cart.yaml, ]
answer_sheet: inline