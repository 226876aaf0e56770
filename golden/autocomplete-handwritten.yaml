format: autocomplete
outlook: 2010
entries:
  - address: sam@oldcorp.example
    name: Sam Lee
    weight: 49152
    exchange: /o=OldCorp/ou=Main/cn=Recipients/cn=slee
  - address: zoe@vendor.example
    name: Müller, Zoë
    weight: 16384
  - address: kim@vendor.example
exact:
  bindings:
    - {id: c212d413, words: 8c9e1847}
