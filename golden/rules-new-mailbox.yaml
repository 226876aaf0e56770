format: rules
outlook: 2016
rules:
  - name: Sample 1
    then:
      - move-to: Family 0
  - name: Sample 2
    then:
      - move-to: Relatives
  - name: Sample 3
    then:
      - move-to: Family 3
folders:
  Family 0: {store: owner on mx.quay.example, id: 000000005E21C7A94B03D86F1190E4B2773AC50D0100A4175BC2908E36FD4C61D70B2E95F388000000001A010000}
  Relatives: {store: owner on mx.quay.example, id: 000000005E21C7A94B03D86F1190E4B2773AC50D0100A4175BC2908E36FD4C61D70B2E95F388000000001A020000}
  Family 3: {store: owner on mx.quay.example, id: 000000005E21C7A94B03D86F1190E4B2773AC50D0100A4175BC2908E36FD4C61D70B2E95F388000000001A030000}
stores:
  owner on mx.quay.example: {id: 0000000038A1BB1005E5101AA1BB08002B2A56C20000454D534D44422E444C4C00000000000000001B55FA20AA6611CD9BC800AA002FC45A0C0000006D782E717561792E6578616D706C65002F6F3D517561792F636E3D526563697069656E74732F636E3D6F776E657200}
exact:
  outlook: 2016
  bindings:
    - {id: "0603b835", words: e1b9d38a, name: RmFtaWx5IDA=}
    - {id: 33a97a34, words: 05e88a8a, name: UmVsYXRpdmVz}
    - {id: 85b5fb0d, words: 2972581c, name: RmFtaWx5IDM=}
    - {id: 8af501f3, words: 99a3a538, name: b3duZXIgb24gbXgucXVheS5leGFtcGxl}
