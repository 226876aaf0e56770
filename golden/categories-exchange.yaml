format: categories
default: Urgent
categories:
  - {name: Urgent, color: red, shortcut: ctrl+f2, guid: 6F1D2C3B-0A49-4E58-9B67-7C8D9E0F1A2B}
  - {name: R&D, color: dark-blue, guid: 1B2A3C4D-5E6F-4A70-8B91-A2B3C4D5E6F7}
exact:
  saved: "2024-03-02T10:00:00.000Z"
  guid-case: lower
  style:
    bom: true
    declaration: '<?xml version="1.0" encoding="utf-8"?>'
    one-line: true
    empty-tag: spaced
    item-attributes: renameOnFirstUse name color keyboardShortcut usageCount lastTimeUsedNotes lastTimeUsedJournal lastTimeUsedContacts lastTimeUsedTasks lastTimeUsedCalendar lastTimeUsedMail lastTimeUsed guid
  categories:
    - {for: 6F1D2C3B-0A49-4E58-9B67-7C8D9E0F1A2B, hash: 3937039f, uses: "4", used: "2024-03-01T09:30:00.1234567Z"}
