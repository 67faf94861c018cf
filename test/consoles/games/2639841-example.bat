@echo off
cd /d "%~dp0"
if not exist sprites\_play.bat (echo Build the sprites first, with "npm run build".& pause & exit /b 1)
if not defined scene.playing (call sprites\_play.bat "%~nx0" & pause & exit /b)
setlocal EnableDelayedExpansion
call sprites\_load.bat
call sprites\_scene.bat forest

rem Everything is counted in cells. The map says where the wizard starts, and where each gem lies.
set /a wizard.x=scene.object.start[1].x-6, wizard.y=scene.object.start[1].y-7, dx=0, dy=0, facing=1
set /a score=0, score.x=1, score.y=1, score.digits=2, feet.w=6, feet.h=3
set "score.font=digits"
set "scene.other=feet"
for /l %%s in (1,1,3) do set /a "slime[%%s].x=50+%%s*80, slime[%%s].y=%%s*24-14"
for /f %%e in ('echo prompt $E^| cmd') do set "ESC=%%e"
set "scene.text=!ESC![1;83H W A S D turn, X stops, and Q quits "

for /l %%t in (0,0,1) do (
  %scene.eachFrame% (
    if "!scene.key!"=="W" set /a dx=0, dy=-1
    if "!scene.key!"=="A" set /a dx=-2, dy=0, facing=-1
    if "!scene.key!"=="S" set /a dx=0, dy=1
    if "!scene.key!"=="D" set /a dx=2, dy=0, facing=1
    if "!scene.key!"=="X" set /a dx=0, dy=0
    if "!scene.key!"=="Q" exit

    rem He walks on until there is a wall under his feet.
    set /a scene.tile.x=wizard.x+6+2*dx, scene.tile.y=wizard.y+6+dy
    %scene.tile:#=walls%
    if !scene.tile.id! geq 0 set /a dx=0, dy=0
    set /a wizard.x+=dx, wizard.y+=dy, feet.x=wizard.x+3, feet.y=wizard.y+4
    set /a "wizard.frame=%wizard.tag.walk.atTime:#=scene.time%"
    if "!dx! !dy!"=="0 0" set /a wizard.frame=0

    set /a scene.x=wizard.x+6, scene.y=wizard.y+3, gem.frame=scene.tick/3, slime.frame=scene.tick/4
    %scene.begin%
    for /l %%g in (1,1,%scene.object.gem.count%) do (
      set /a "gem.x=scene.object.gem[%%g].x, gem.y=scene.object.gem[%%g].y"
      %scene.sprite:#=gem%
      %scene.overlap:#=gem%
      if !scene.hit!==1 set /a "scene.object.gem[%%g].x=-999, score+=1"
    )
    rem Each slime takes a step towards him in every fourth frame.
    for /l %%s in (1,1,3) do (
      set /a "turn=(scene.tick+%%s)&3"
      if !turn!==0 set /a "slime[%%s].x+=(wizard.x-slime[%%s].x)>>31|1, slime[%%s].y+=(wizard.y-slime[%%s].y)>>31|1"
      set /a "slime.x=slime[%%s].x, slime.y=slime[%%s].y"
      %scene.sprite:#=slime%
      %scene.overlap:#=slime%
      if !scene.hit!==1 set "ending=A slime got you."
    )
    set /a wizard_left.x=wizard.x, wizard_left.y=wizard.y, wizard_left.frame=wizard.frame
    if !facing!==1 (
      %scene.sprite:#=wizard%
    ) else (
      %scene.sprite:#=wizard_left%
    )
    %scene.number:#=score%
    if !score!==%scene.object.gem.count% set "ending=You found every gem."
    if defined ending set "scene.text=!ESC![4;50H !ending! "
    %scene.show%
    if defined ending exit
  )
)
