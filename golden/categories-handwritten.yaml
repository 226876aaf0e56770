format: categories
default: Urgent
categories:
  - {name: Urgent, color: red, shortcut: ctrl+f2, guid: 79E1B520-42F7-46AD-8B85-B26B4E1C3A54}
  - {name: Travel, guid: D741D32F-DAC2-45AD-A2D6-84D80331CC62}
