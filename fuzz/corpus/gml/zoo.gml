# Repeated labels, parallel edges, a loop, and strings that look like syntax.
graph [
  Note "see [1] & #2"
  node [ id 0 label "K&ouml;ln" Longitude 7 Latitude 51 ]
  node [ id 1 label "Hub &#38; spoke" Longitude 7 Latitude 52 ]
  node [ id 2 label "K&ouml;ln" ]
  node [ id 3 label "None" graphics [ x 10 y 20 ] ]
  edge [ source 0 target 1 id "e0" LinkSpeed "10" LinkSpeedRaw 10000000000.0 ]
  edge [ source 0 target 1 id "e1" LinkSpeedRaw "2.5E9" ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 2 ]
]
