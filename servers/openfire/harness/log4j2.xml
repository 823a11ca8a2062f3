<?xml version="1.0" encoding="UTF-8"?>
<Configuration>
  <Appenders>
    <Console name="console" target="SYSTEM_OUT">
      <PatternLayout pattern="%d{yyyy.MM.dd HH:mm:ss.SSS} %-5p [%t]: %c - %msg%n%throwable"/>
    </Console>
  </Appenders>
  <Loggers>
    <Logger name="org.eclipse.jetty" level="warn"/>
    <Logger name="org.jivesoftware.util.cache" level="warn"/>
    <Root level="info">
      <AppenderRef ref="console"/>
    </Root>
  </Loggers>
</Configuration>
