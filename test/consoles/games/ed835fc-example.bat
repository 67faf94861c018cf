@echo off
setlocal EnableDelayedExpansion
if not exist "%~dp0sprites\_load.bat" echo Build the sprites first, with "npm run build".& pause & exit /b 1
call "%~dp0sprites\_load.bat"
call "%~dp0sprites\_console.bat"
call "%~dp0sprites\_scene.bat" forest

rem Everything is counted in cells. The map says where the wizard starts, and where each gem lies.
set /a wizard.x=scene.object.start[1].x-6, wizard.y=scene.object.start[1].y-7
set /a pose=0, found=0, tens=0, ones=0, score.w=2*digits.w, score.h=digits.h
set "facing=wizard"
for /f %%e in ('echo prompt $E^| cmd') do set "ESC=%%e"
set "scene.text=!ESC![1;93H W A S D walk, and Q quits "

:frame
set /a scene.x=wizard.x+6, scene.y=wizard.y+3
%scene.begin%
set "gem=!gem[%pose%]!"
for /l %%i in (1,1,%scene.object.gem.count%) do (
  set /a "gem.x=scene.object.gem[%%i].x, gem.y=scene.object.gem[%%i].y, dx=gem.x-wizard.x-2, dy=gem.y-wizard.y-2, away=dx*dx+4*dy*dy"
  if !away! lss 64 set /a "scene.object.gem[%%i].x=-999, gem.x=-999, found+=1, tens=found/10, ones=found-10*tens"
  %scene.draw:#=gem%
)
set "wizard=!%facing%[%pose%]!"
%scene.draw:#=wizard%
set "score=!digits[%tens%]!!digits[%ones%]!"
set /a score.x=scene.left+1, score.y=scene.top+1
%scene.draw:#=score%
%scene.show%

choice /c wasdq /n >nul
set /a key=%errorlevel%, dx=0, dy=0
if %key%==1 set /a dy=-1
if %key%==2 set /a dx=-2 & set "facing=wizard_left"
if %key%==3 set /a dy=1
if %key%==4 set /a dx=2 & set "facing=wizard"
if "%dx% %dy%"=="0 0" goto :quit

rem He takes the step unless there is a wall under his feet.
set /a scene.tile.x=wizard.x+6+2*dx, scene.tile.y=wizard.y+6+dy
%scene.tile:#=walls%
if %scene.tile.id% lss 0 set /a "wizard.x+=dx, wizard.y+=dy, pose=(pose+1)&3"
goto :frame

:quit
call "%~dp0sprites\_scene.bat"
