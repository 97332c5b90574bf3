format: 1
title: Too wide for a phone
inputs:
  L: {value: 5, unit: mm}
steps:
  twice: {formula: 2 * L, unit: mm}
text: |
  A rod is {{ L }} long, and $s = 1001 + 1002 + 1003 + 1004 + 1005 + 1006 + 1007 + 1008$.

  | Rod | Manufacturer | Conductivity | Temperature | Emissivity |
  |---|---|---|---|---|
  | Upper | Northworks | 401 | 301 | 0.11 |
  | Lower | Southworks | 237 | 302 | 0.22 |

  $$\begin{matrix} 100001 & 100002 & 100003 & 100004 & 100005 & 100006 & 100007 \end{matrix}$$
parts:
  - {id: twice, ask: Find twice its length., answer: twice}
