format: dictionary
version: Outlook.14
settings:
  note: "15"
  piAutoProcess: true
  piRemindDefault: 15
  OLPrefsVersion: 1
typed-settings:
  - {name: lastSync, type: 13, value: "638400000000000000"}
other:
  /UserConfiguration/Data:
    content:
      - {comment: " set by the help desk "}
exact:
  order: [piRemindDefault, OLPrefsVersion, piAutoProcess, (comment), note, lastSync]
  tolerated: [0dea5f7f]
