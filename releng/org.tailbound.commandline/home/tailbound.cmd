@echo off
rem Starts Tailbound: the workbench, the language server or the command line.
rem JAVA_HOME, TAILBOUND_JAVA_OPTS and TAILBOUND_WORKSPACE are read if they are set.
setlocal
set "BIN="
if defined JAVA_HOME set "BIN=%JAVA_HOME%\bin\"
set "OPTIONS=-Xlog:disable -Djava.awt.headless=true -XX:MaxRAMPercentage=75 -Dguice_bytecode_gen_option=DISABLED"
"%BIN%java" -version >nul 2>&1 || goto nojava
if "%~1"=="workbench" goto workbench
if "%~1"=="lsp" goto lsp
"%BIN%java" %OPTIONS% %TAILBOUND_JAVA_OPTS% -jar "%~dp0cli\tailbound.jar" %*
exit /b %ERRORLEVEL%

:lsp
"%BIN%java" %OPTIONS% %TAILBOUND_JAVA_OPTS% -cp "%~dp0cli\tailbound.jar" org.tailbound.dsl.ide.server.ServerMain
exit /b %ERRORLEVEL%

:workbench
if not defined TAILBOUND_WORKSPACE set "TAILBOUND_WORKSPACE=%USERPROFILE%\tailbound-workspace"
for %%J in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "LAUNCHER=%%~fJ"
start "" "%BIN%javaw" %OPTIONS% --add-modules jdk.incubator.vector %TAILBOUND_JAVA_OPTS% "-Dtailbound.open=%~f2" -jar "%LAUNCHER%" -name Tailbound -data "%TAILBOUND_WORKSPACE%"
exit /b 0

:nojava
echo tailbound: Java 17 or later is needed. Install it, or point JAVA_HOME at it. 1>&2
exit /b 2
