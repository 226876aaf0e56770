format: folder-flags
show-count: unread
other-flags: 0x00100000
search-folder-id: A3A2A1A0-A5A4-A7A6-A8A9-AAABACADAEAF
search-folder-tag: 0xCAFE
to-do-version: 0x000C0000
other-records:
  - {id: 6, data: AB000000}
exact:
  order: [6, 1, 3, 2, 5]
