format: rpmsg-content
body-format: html
body-codepage: 65001
body:
  text: "<p>The pond is frozen.</p>"
attachments:
  - filename: depth.txt
    kind: file
    marker: {number: 0, flags: 0x00}
    icon: ""
    data: MiBt
storage-info: 1F32DE15020000000200000000000000
