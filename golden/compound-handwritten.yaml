format: compound
streams:
  Notes: {text: Kept by kim@vendor.example}
storages:
  Settings:
    class: 00020D0B-0000-0000-C000-000000000046
    streams:
      Flags: {data: AQAAAA==}
      Title: {utf-16: Règles}
