<?xml version="1.0" encoding="UTF-8"?>
<!-- For the Java bindings only: each operation takes one request object and returns one response object. -->
<bindings xmlns="https://jakarta.ee/xml/ns/jaxws" wsdlLocation="sync.wsdl">
  <enableWrapperStyle>false</enableWrapperStyle>
</bindings>
