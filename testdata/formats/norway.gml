Creator "by hand"
graph [
  label "Norway [core] & north"
  node [ id 0 label "Oslo" Longitude 10.75 Latitude 59.91 ]
  node [ id 1 label "Bergen" Longitude 5.32 Latitude 60.39 ]
  node [ id 2 label "Trondheim" Longitude 10.4 Latitude 63.43 ]
  node [ id 3 label "Bod&#248;" Longitude 14.4 Latitude 67.28 ]
  edge [ source 0 target 1 length 480 unav 0.0005 points [ point [ Longitude 8.2 Latitude 60.5 ] ] ]
  edge [ source 0 target 2 length 500 unav 0.001 ]
  edge [ source 1 target 2 length 700 unav 0.002 ]
  edge [ source 2 target 3 length 710.5 unav 0.003 ]
  edge [ source 0 target 3 length 1210 unav 0.005 ]
]
