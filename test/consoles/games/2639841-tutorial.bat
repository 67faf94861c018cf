@echo off
cd /d "%~dp0"
if not defined scene.playing (call sprites\_play.bat "%~nx0" & exit /b)
setlocal EnableDelayedExpansion
call sprites\_load.bat
call sprites\_scene.bat forest
set /a wizard.x=18, wizard.y=12, dx=0, dy=0, score=0, score.x=1, score.y=1
set "score.font=digits"
set "scene.other=wizard"

for /l %%t in (0,0,1) do (
  %scene.eachFrame% (
    if "!scene.key!"=="W" set /a dx=0, dy=-1
    if "!scene.key!"=="A" set /a dx=-2, dy=0
    if "!scene.key!"=="S" set /a dx=0, dy=1
    if "!scene.key!"=="D" set /a dx=2, dy=0
    if "!scene.key!"=="Q" exit

    rem He walks on unless there is a wall under his feet.
    set /a scene.tile.x=wizard.x+6+dx, scene.tile.y=wizard.y+6+dy
    %scene.tile:#=walls%
    if !scene.tile.id! lss 0 set /a wizard.x+=dx, wizard.y+=dy

    rem The camera follows him.
    set /a scene.x=wizard.x+6, scene.y=wizard.y+3, wizard.frame=scene.tick/2, gem.frame=scene.tick/3
    %scene.begin%
    for /l %%g in (1,1,%scene.object.gem.count%) do (
      set /a "gem.x=scene.object.gem[%%g].x, gem.y=scene.object.gem[%%g].y"
      %scene.sprite:#=gem%
      %scene.overlap:#=gem%
      if !scene.hit!==1 set /a "scene.object.gem[%%g].x=-999, score+=1"
    )
    %scene.sprite:#=wizard%
    %scene.number:#=score%
    %scene.show%
  )
)
