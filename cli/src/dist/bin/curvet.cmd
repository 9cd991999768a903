@echo off
rem Runs the jars in ..\lib with the JDK in JAVA_HOME, or else on the PATH. It must be 25 or later.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 %CURVET_OPTS% -jar "%~dp0..\lib\curvet-cli.jar" %*
exit /b %ERRORLEVEL%
