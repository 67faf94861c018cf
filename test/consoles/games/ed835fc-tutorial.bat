@echo off
setlocal EnableDelayedExpansion
call "%~dp0sprites\_load.bat"
call "%~dp0sprites\_console.bat"
call "%~dp0sprites\_scene.bat" forest
set /a wizard.x=18, wizard.y=12, found=0

:frame
rem The camera follows the wizard.
set /a scene.x=wizard.x, scene.y=wizard.y
%scene.begin%
for /l %%i in (1,1,%scene.object.gem.count%) do (
  set /a "gem.x=scene.object.gem[%%i].x, gem.y=scene.object.gem[%%i].y"
  set /a "dx=gem.x-wizard.x-2, dy=gem.y-wizard.y-2, away=dx*dx+4*dy*dy"
  if !away! lss 64 set /a "scene.object.gem[%%i].x=-999, gem.x=-999, found+=1"
  %scene.draw:#=gem%
)
%scene.draw:#=wizard%
set "digits=!digits[%found%]!"
set /a digits.x=scene.left+1, digits.y=scene.top+1
%scene.draw:#=digits%
%scene.show%

choice /c wasdq /n >nul
set /a key=%errorlevel%, dx=0, dy=0
if %key%==1 set /a dy=-1
if %key%==2 set /a dx=-2
if %key%==3 set /a dy=1
if %key%==4 set /a dx=2

rem He takes the step unless there is a wall under his feet.
set /a scene.tile.x=wizard.x+6+dx, scene.tile.y=wizard.y+6+dy
%scene.tile:#=walls%
if %scene.tile.id% lss 0 set /a wizard.x+=dx, wizard.y+=dy
if not %key%==5 goto :frame
call "%~dp0sprites\_scene.bat"
