@echo off
rem Runs OneBit Radar on Windows from any folder, and builds it first if the jar is missing or older than the source.
setlocal EnableExtensions DisableDelayedExpansion
set "ONEBIT_ROOT=%~dp0"
rem Runs use a copy, as Windows lets no build replace a jar that is in use.
set "ONEBIT_RUN=%~dp0target\run\onebit.jar"
set "ONEBIT_JAVA=java"
if defined JAVA_HOME set "ONEBIT_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if not exist "%ONEBIT_JAVA%" goto no_java
if not defined JAVA_HOME for %%j in (java.exe) do if "%%~$PATH:j"=="" goto no_java

if not exist "%ONEBIT_RUN%" goto build
rem A batch file cannot compare times. Only the status 3 means newer, so that the jar still runs where PowerShell does not.
call powershell -NoProfile -NonInteractive -Command "$made = [IO.File]::GetLastWriteTimeUtc($env:ONEBIT_RUN); function Walk($item) { if ($item.Name -eq 'target' -or $item.FullName -match 'src.test$') { return }; if ($item.LastWriteTimeUtc -gt $made -and ($item -is [IO.FileInfo] -or $item.FullName -match 'src.main.')) { exit 3 }; if ($item -is [IO.DirectoryInfo]) { foreach ($inner in $item.GetFileSystemInfos()) { Walk $inner } } }; foreach ($name in 'pom.xml', 'bnd.bnd', 'cnf', 'bundles', 'features/cli') { Walk (Get-Item -LiteralPath ($env:ONEBIT_ROOT + $name)) }" <nul >nul 2>nul
if not "%ERRORLEVEL%"=="3" goto run

:build
for %%m in (mvn.cmd) do if "%%~$PATH:m"=="" goto no_maven
echo Building OneBit Radar. The first time takes about a minute. 1>&2
pushd "%ONEBIT_ROOT%"
call mvn.cmd -B -q -Dquick -Dmaven.test.skip -Dlauncher package <nul 1>&2
set "ONEBIT_STATUS=%ERRORLEVEL%"
popd
if not "%ONEBIT_STATUS%"=="0" goto not_built
if not exist "%ONEBIT_ROOT%target\run" mkdir "%ONEBIT_ROOT%target\run"
rem A copy would keep the old time of a jar that needed no building, and every run would then build.
type "%ONEBIT_ROOT%features\cli\target\onebit.jar" >"%ONEBIT_RUN%.new" || goto not_built
move /y "%ONEBIT_RUN%.new" "%ONEBIT_RUN%" >nul
if errorlevel 1 goto in_use

:run
rem From Java 24 on, Felix would draw a warning about Unsafe.
"%ONEBIT_JAVA%" "@%ONEBIT_ROOT%features\cli\src\main\resources\java-options\any-job" %ONEBIT_JAVA_OPTIONS% -XX:-UsePerfData -Dsun.misc.unsafe.memory.access=allow -jar "%ONEBIT_RUN%" %*
exit /b %ERRORLEVEL%

:no_java
echo error: Java 17 or later is needed, and "%ONEBIT_JAVA%" was not found 1>&2
exit /b 1

:no_maven
echo error: Maven (mvn) is needed to build OneBit Radar 1>&2
exit /b 1

:not_built
echo error: the build failed 1>&2
exit /b 1

:in_use
echo error: "%ONEBIT_RUN%" is older than the source, and cannot be replaced while another run uses it 1>&2
exit /b 1
