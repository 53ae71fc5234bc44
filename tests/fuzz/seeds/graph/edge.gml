graph [ directed 1
 node [ id 1 label "K&#246;ln" graphics [ x 1 y 2 ] ]
 node [ id 2 lat 1 lon 2 ]
 edge [ source 1 target 2 weight 1e3 ]
]
