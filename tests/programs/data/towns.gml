graph [
  node [ id 1 label "Alder" weight 5 ]
  node [ id 2 label "Birch" weight 3 port 1 ]
  node [ id 3 label "Cedar" weight 4 ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 3 ]
]
