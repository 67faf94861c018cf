@echo off
rem Walks the wizard through the glade. /once draws one frame and ends. /macros needs Windows 11.
setlocal EnableDelayedExpansion
call "%~dp0sprites\_load.bat"
for %%a in (%*) do if "%%a"=="/macros" call "%~dp0sprites\_macros.bat"
set "hero=walk"
for /f %%e in ('echo prompt $E^| cmd') do set "ESC=%%e"
set /a x=18, y=9, pose=0, gemX=44, gemY=11, score=0
<nul set /p "=!ESC![2J"

:draw
rem The background takes most of a line's 8,191 characters, so it has an ECHO of its own.
echo !ESC![H!glade!
echo !ESC![!gemY!;!gemX!H!gem[%pose%]!!ESC![!y!;!x!H!%hero%[%pose%]!!ESC![23H Gems: !score!   WASD walks, Q quits
if "%~1"=="/once" exit /b 0

choice /c wasdq /n >nul
set "key=!errorlevel!"
if !key! geq 5 exit /b 0
if !key! equ 0 exit /b 0
if !key! equ 1 if !y! gtr 1 set /a y-=1
if !key! equ 2 set "hero=walk_left"
if !key! equ 4 set "hero=walk"
if !key! equ 2 if !x! gtr 2 set /a x-=2
if !key! equ 3 if !y! lss 16 set /a y+=1
if !key! equ 4 if !x! lss 68 set /a x+=2
set /a "pose=(pose+1) %% walk.frames, dx=x+2-gemX, dy=y+2-gemY, away=dx*dx+4*dy*dy"
if !away! lss 50 set /a "score+=1, gemX=!random! %% 70+2, gemY=!random! %% 17+2"
goto :draw
