format: working-hours
start: "08:00"
end: "17:30"
days:
  - monday
  - tuesday
  - wednesday
  - thursday
time-zone:
  name: W. Europe Standard Time
  bias: -60
  standard: {month: october, week: last, weekday: sunday, time: "03:00"}
  daylight: {bias: -60, month: march, week: last, weekday: sunday, time: "02:00"}
exact:
  short-year: true
  style:
    encoding: utf-16le
    bom: true
    declaration: '<?xml version="1.0" encoding="utf-16"?>'
