url: http://127.0.0.1:3000/members
title: Field Notes
source: { type: static, dir: ./posts }
tiers:
  - { id: paid, name: Supporter }
