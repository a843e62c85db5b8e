@echo off
rem Starts the workbench.
call "%~dp0tailbound.cmd" workbench %* || pause
