format: xml-stream
content:
  - element: view
    attributes: {type: table}
    content:
      - {element: viewname, text: Compact}
      - element: column
        content:
          - {element: heading, text: From}
          - {element: width, text: "40"}
      - element: filter
        attributes: {kind: dasl}
        text: size > 100
      - {element: collapsestate}
exact:
  markup:
    children:
      - for: "<view>"
        hash: d81c8741
        children:
          - for: "<filter>"
            hash: 2732ef3c
            end-space: " "
            attributes:
              - {for: kind, quote: single}
            children:
              - for: (text)
                hash: 42f1fa45
                spelling: {hash: 3c91d796, changes: [{at: 0, put: "<![CDATA["}, {at: 5, cut: 4, put: ">"}, {at: 13, put: "]]>"}]}
