title: Sheet 1
mode: homework
seed: a-seed-that-must-stay-secret
banks: ['bank']
questions: [pane]
time_zone: Europe/Berlin
due: 2030-03-20 23:59
late: [{until: 2030-03-22 23:59, credit: 0.5}]
