format: folder-flags
show-count: total
hide-policy: true
