format: message
properties:
  PidTagMessageClass: IPM.Note
  PidTagSubject: Lunch at the pond
  PS_INTERNET_HEADERS:x-mailer.unicode: Newt
  PidLidReminderSet: false
  PidNameKeywords:
    - Red
    - Blue
rules:
  format: rules
  outlook: 2016
  rules:
    - name: Spawn
      when:
        - subject-contains: [spawn]
      then: [delete]
recipients:
  - properties:
      PidTagDisplayName: Kim
      PidTagRecipientType: 1
      PidTagSmtpAddress: kim@vendor.example
attachments:
  - filename: menu.txt
    properties:
      PidTagAttachMethod: 1
    data: U291cA==
  - properties:
      PidTagAttachMethod: 5
    message:
      properties:
        PidTagSubject: Earlier
      exact: {tolerated: [1fda0032]}
exact:
  tolerated: [8cb2f56c]
