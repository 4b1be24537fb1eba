graph [
  node_attrs_setting "_networkx_list_start"
  node_attrs_setting [ name "slots" type "resource" ]
  node_attrs_setting [ name "max_slots" type "extrema" ]
  link_attrs_setting [ name "lanes" type "resource" ]
  topology___num_nodes "100"
  id 7
  arrival_time 2.5
  lifetime "40"
  node [ id 0 label "0" pos 0.25 pos 0.75 slots 0 max_slots 9 ]
  node [ id 1 label "1" x "1.5" y "2" slots 4 max_slots 9 ]
  edge [ source 0 target 1 capacity "1.0E9" lanes 6 ]
]
