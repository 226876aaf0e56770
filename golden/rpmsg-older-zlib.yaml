format: rpmsg
licence:
  issuer: Pond & Co
  owner: newt@pond.example
  server: https://rights.pond.example/licensing
  xrml:
    - '<?xml version="1.0"?>'
    - '<XrML version="1.2">'
    - "<BODY>"
    - "<ISSUER>"
    - "<OBJECT>"
    - "<ID>1</ID>"
    - "<NAME>Pond &amp; Co</NAME></OBJECT></ISSUER>"
    - "<DISTRIBUTIONPOINT>"
    - "<OBJECT>"
    - '<ADDRESS type="URL">https://rights.pond.example/licensing</ADDRESS></OBJECT></DISTRIBUTIONPOINT>'
    - "<WORK>"
    - "<METADATA>"
    - "<OWNER>"
    - "<OBJECT>"
    - '<ID type="Windows"/>'
    - "<NAME>newt@pond.example</NAME></OBJECT></OWNER></METADATA></WORK></BODY></XrML>"
    - "<XrML>"
    - "<BODY>"
    - "<ISSUER>"
    - "<OBJECT>"
    - "<NAME>Root</NAME></OBJECT></ISSUER></BODY></XrML>"
data-spaces:
  version:
    feature: Microsoft.Container.DataSpaces
    reader: "1.0"
    updater: "1.0"
    writer: "1.0"
  map:
    - {stream: "\tDRMContent", data-space: "\tDRMDataSpace"}
  steps: ["\tDRMTransform"]
  transform:
    id: "{C73DFACD-061F-43B0-8B64-0C620D2A8B50}"
    name: Microsoft.Metadata.DRMTransform
    reader: "1.0"
    updater: "1.0"
    writer: "1.0"
encrypted:
  size: 3584
  data: WqjCW3UHp6Zb37l2E+v1vk0RNAIOEgfoZdvn1rMamZxIT5WDm5EUsdpOR18+dnGp8A42C0dut+aktpWe7swUc4TwiSCIm357RzdzNaiP+9MlmsmeNdR8Yjqm5IXCkQDhT7rt/Sld2uYYM7DR14zcpxcMVxnNM0Cy3iv60OzrMTcTYHgvo4G9wRPJtTdw+RtxVTAI278r0pGotH1XX0UKRNQRmPragxOrAiudEW8jaqZtsRCt/H+qVASgHCTegEHSEvPVmX7XF+lg9/Fg4S/JeVbTLLCeAnME4TkVLaX5PS+kadAb0zQi130WIb5lblPBK4Vtu274Cctmj4jUq4hm3EOp8flVoqMJvIkDOOCT5dLvKrg/j1QpDNPfT/nE4x5AJc48MH/4+OpAi1ftCAS5MjOOUk2d+/3n7AZVRr9Eb/a5RKZcEloc+5+noSrW5lIc+glMvSa9JPKFCfqdOXZDEqE4slw+iOuKnkcNJ9q9K3vzM5CvmjTRJvtlVZgLfPQ6bVWPDGzxIrhYbQmejq3G+sO65V0Gzs9RlUcSn35z28pc1Oqj3GvGGkx5u6P/N94JprV6gIz8qFTVDXnpkPw0peEB/7zyn1Gyl0Yas9J4R0cC8Wi7Og7jB+rdFFdvsmfFEdupZBapgC4itbIUswjjcoexPiwh/j4Cn3EjilbWP8cC/0jSAXe3au8Qj13N9LCbHENrccOrNvPQTbKIZyXGCcW6okpM27rxE6hk8vIo8PjmLNS8m/c1P/huyzQ+p78cjkHgZV+rjmPXyotDr8UbRBC37FciKrNg7CoiqeWqbCTXG1J9cQGUmYjNQqnK6dwO2Br0xpY8UB+DGx0ojgybufbaV6fax9oJ/0d/mY0GxNCOpRztGnURwcO+qff/97FiQUpfloG5yF1nxmI00wXXqFo+hUN5CaILayaYDGP50a22uwyUKMrEGaXmn5tPohdD9I2iDIs7EokRBuNvluzlrPtbMlIWA8u2GuCUwSEMkokzTHIj9SM+4K9DQ+8DCgXsHOb2rA+USAdar7KRHzF0yVvz5K3CS/UD4x5tzPyAjzzqBThoQwmQFHsXSN5TAKCw73UTNC9daMGIaUWmhPAYZufU0Kz4M/Zq1KLzYlKQEnoPE8o3MCJdOUlbg5DIz2Wmk/auXVZjcVdVVsxYaPry/+mzh/hMmTQNsRk35tg2MXpeqY+N3FJiU/3UQ/9AjbIwSuUeVzbiHtZAKZY46zchh9VcYlALU0d7H50o81tEZJdwmDqIVU0rejyVep0GKhDpP/HNCPqPD2NlTiDPBEZ8SUNxE0S9uF0hY4r3YowLiNLdZ7MT5gjaDn5rHKldEuEDo3UezANvpItdupNmZXZLrVQ9gKKRa+tm9E/BKlhStgVdpPsp3lEdm2+Mp01iesmVJR5q3+qbgiwyyNLSF4P90hsy5uy3Yde7RNg0b8Fhd5xFcO7sgpMG5CTAcWNcCl2dUN7rucjWZTZKbtfEzxOUR3Sr9MLzMECicAE21Y4Hd1NQ4SbHl0O451cAVUG24OcBoRjQ8mfhoe87/oGdIi2Qp5sG8Pk5Y876HbfVJawKNiOx9eLscZI3j58nQ+1mhZigqVh1scHPiSOyGEl5S3f+WHeTvXWUBOCqqO7WWoz6y4g/1Wv4pK/bfUxldE65J3bU6TFyZsa4rM9HIW0NQ4OP/uVy348IheZXeE2tAiRKZ2QO/In3E1RdsO0UycCw6SwJTtgi2vFU9wN4rZ00QYrZlT0SJkk4Eh6fSiMw81F9V4OgpjRM1z2JX5sxbvNR0bAj78P9pqYHKvc3n6hSpHsQnlJuOqY6GyBk0VQfjHddV9dDCquBJuxZf/xrMHdXDiQnDN5B+QonBtymg45luC3DQUgMbXOyauImmKt4DM7VQqaNsSNUDykew9PfBDzg1Ez09w02kfyW/IjwG4GaKS92r2WdULmegR+LmdHLdaJpnIPNKQXo4Y9uONnbqHG04H7Pd4zplUA0jq/GfbvjsQa4K9x24ytnVeXgeAoisSX6dWYREvA7Ev7sKfVV95x3Eb/XvvMk8l5vjTbZ8hLyVVUlvmdy8R/vobE8vUDHr4mXu8AWllrXeRn1uitlhBo3JTvKkhfF3E8aqSUV7Fm6yOID4tPoI/ivEuo59nGOPvPGgewcdtvSN5p0bEKrMsPE4jlLF5hDa6O96qqk1l62kzSbMAmVdt0f2RTxksCa/O8Vy16vsxGOSJ8uOVE09bi3IRy6U1fYBX11z5sefapqYT4OMiqXfPQJZgKShF/b9cRFtDhsnBIDG0/TCpIyd0gxiBVIv2zVk87EjnQ5oLhZ0AMMZwZssCC7BW/cneYDoy+uvsoQU0OQ9+6oAs6JeY1OivVP2Kf0dQ8dd1hia54nPD+NujpKKfaGFHVUqDQGL+JEISAt/ltWAQ7NA1jMbeSR9oaPV+As3DvZEe2HdkKogQHg+0pBZMAHxbsMneV3gF2han+mOJxgHMl1q8T6mhize//jyl5LuRPdpLAnt8dHCFfOFFbzvTrtrfLhlwU39zZfVDCAZhuhTfXg9yEb0z1rZjHupCGoBUvQdkNi3s6TvoQapOP++nl4/eFVIRIiujFWhdWHZHzos/1xJ3cg9G0tF1cYjwIUHDM7rSv+eQGIgumG6Cd5Xt7jAEyU6X3IfudMpD6OONX6y/JwfiSOacFKSQkVUxWMUfzBjmC1ql9JMPo/zqcxYclkfmIxx+k6zxoewnWxISBUgSjPkSPeSmZjOnGcvPxOT69cG2HZZ9BS9PHSwE7uplLTeOf129k1PzXIlGphiVlM5XAN+GpKzuQXu0+RRqSxCh872XriWIYVpfak6BS9qEWvz0tCbmbc7vVxoKTTlJsyrNKQtS1B/Fty9OaEKzWNS5epQQZ7x/EYLnafNTXwVS5yuTwkeDLsWiRmgj3iwJw9G+u4K5mIJUc0a5mv6IP7yuQ3hL6ot6Egs8bnQp3BXcWEvFKNGgMa+7I7E7W6HAGgRHIrF2OOoBUkmQClLpSdE2kkznFDajsrm4f+E5ls0md0r6o0AlHqKxtKJrbLNlyYuAtmgQOskkm+AI2dJhBb2j0C57zo4Gqt646pDNzuWxXJr5nBhffpvXZ7lkmrvkHpF4o8GN4xMzL0BN9wbnIT25DowAiCwWv5NfVVOEgBIP1iZ8M7VPNHojC4foH9CqzDl9VXWzXlVyOl1i/eWyizXrhQz4Z9lkhEaVEnbfx5rWiLClC9q0AWBBPkNrP4fBMLWUakCquRtjLDHrV4t83vjS6dTjHjKhckkZCA/JOa0VJB3NAw2BKY1cjIyJrm9FE5mwyEFtOR4GRdZL9CqTYYm3pWrY9ETEZnnZXg/aEueGDDl7oYI8RT1yfV5DntLRfv1Qg74cm2xd6Gf0OEnCiLSErFOsqMKWnLFY8171c76F51lwdvwsohMdgkf1qivExTfYq2hQcfQWYA4MdlCSkAEPpsz3qJFcRI78GBGlpXO2DuEiaq016OcUsC/EJMd4GQA+9n7bsQQWHTWBDdFd/W1GNXE1eB3Y636/7fDOwMMo9rKyZuHYcuLCh8vChHX//8CJTmFjhZ9dT9UBIpsbogD4pFqz+8PbiPc816QUqDCwFa7F3xBxiqHJS2y0dwfT/1Iu8nBVIZKWWyyqrY1Cn5Dzr8djO0TpPtd0pCeKUMPWAHVkRRTTmV0xIAwnDmsOuTLXES92BqCSSUj35HSvrMv3FW40Uy+bUAoCKQ3WA2h4fV75gAFo/Oh+SC8Bs3hrZd4zbZH8ektwPFkrxJOmN/tBGzk7hSp32ZSqUe+cPXWQWOin4Bbag13VV272/wyV9zgaJhz8TwjBcBZIxiZ7/yj4YEMDilna8JpgzZlT36Vznb27HM+oLsVeXzl50chIOIEI5VAjpQKO7YVolmmny8oJQJqSeVWRP1v6wxEko79R9QR/GHdTp79h0ld1f6W+ifrH25lTl+l+W9g/VsaOVwaKpDMHq+adsXfu/4yKNTxLZNIQC2jTpzCxqDHwKSIDprCoh+kb8MSBQoJaAArDOrGVHx/FHtkoYEVNt2bmhMzLzT03141XvKUeuyWZ78wyZ6euHhxKdX9wjT8EH2UE9ePCafCqWchcjFKJrAGkSF/ybeC5Zjhhz9aV8Hz7b9sh3L86wX6QhblT138nxPr9eCks/IsBwtrDMxk7MxqKyxBpmyI2Sdo9CCRdW31Q9obff8eqIGDVuqgMe9qEgpSwTi/FxAdCqMIkZohKMx0h77pqq6zW1FhsU9hp4bXgeUWgZCilo6zS5nsW39im0YCHP/BDIqEAQ8Gfhl67dplyp9k6grE1xBSTSTW2+4TuYNNyuX12S7s32Ca6kQy9GSyavHrjHThmk6Jc0wW8p5Ds4fHwFvEBpSqoLM3wHUIsBtxTAYGrCyw7+oQmmfJic8KKWbh1ZbrUZCJ905MrmHZMCrmyhMHC39azjP/Bpdu9DxHmxsJ0SzkH5Fepd7KSvr37Od1FWHx/xz4O0huLyasbr0kTpKopL49Uq6zv6FbcIPOnl1Jvhx35fj12Jm1VhZJo/02ii+Sdj/pHS7Ui73M4+KSPdHas6Rm2S7HaV3gZYXdAaUBTvIimiUYBlurOFqWxFE4Rx/kH7cpKXfUDg5TwN3nACRpJnFWwbAUD/H2YhVfolwk5cl2xY3xGXms/+tXxwdAlA1Da91SnjxhLCYqQzPWjEA/gT8BgfIdyLteBc0eAuppwailCkz9szOr29U1dBrebdYDULNE26xOlyK8mk8Ev/CTHydEnF0DzvhUGeCM4kSkH0BEYnHEaTGf9bY
exact:
  blocks:
    unpacked: "37452200"
    packed: "51042777"
