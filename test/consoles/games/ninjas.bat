@echo off
rem A whole game in real time. The lines that end in a tag of P are plumbing. Set TICKS for a demo of so many frames.
cd /d "%~dp0"& rem P
if not defined scene.playing (call sprites\_play.bat "%~nx0" & echo Game over.& exit /b)& rem P
setlocal EnableDelayedExpansion& rem P
call sprites\_load.bat& rem P
call sprites\_scene.bat field& rem P
if not defined FOES set "FOES=6"
set /a knight.x=130, knight.y=40, vx=2, vy=0, lives=3, next=0
set /a points=0, points.x=1, points.y=1, points.digits=3 & set "points.font=digits"
for /l %%e in (1,1,%FOES%) do set /a "foe%%e.x=170+%%e*9, foe%%e.y=30+%%e*7 %% 20, foe%%e.w=ninja.w, foe%%e.h=ninja.h"

for /l %%t in (0,0,1) do (rem P
  %scene.eachFrame% (rem P
    set /a "knight.frame=ninja.frame=shot.frame=scene.tick/2, shoot=scene.tick&7"
    if "!scene.key!"=="W" set /a vy=-1
    if "!scene.key!"=="S" set /a vy=1
    if "!scene.key!"=="A" set /a vx=-2, vy=0
    if "!scene.key!"=="D" set /a vx=2, vy=0
    if "!scene.key!"=="Q" exit
    if defined TICKS if !scene.tick! gtr !TICKS! exit
    if defined TICKS if !shoot! equ 0 set "scene.key=F"
    if "!scene.key!"=="F" set /a "next=next %% 4+1"
    if "!scene.key!"=="F" set /a "bx!next!=knight.x+12, by!next!=knight.y+5, life!next!=20"
    set /a scene.tile.x=knight.x+8+vx, scene.tile.y=knight.y+10+vy
    %scene.tile:#=Fringe%
    if !scene.tile.id! lss 0 (set /a knight.x+=vx, knight.y+=vy) else set /a knight.y+=1
    set /a scene.x=knight.x+8, scene.y=knight.y+5
    %scene.begin%
    for /l %%b in (1,1,4) do if defined life%%b (
      set /a "left=life%%b-=1, shot.x=bx%%b+=5, shot.y=by%%b"
      %scene.sprite:#=shot%
      for /l %%e in (1,1,%FOES%) do if not defined dead%%e (
        set "scene.other=foe%%e"
        %scene.overlap:#=shot%
        if !scene.hit!==1 set /a "dead%%e=1, left=0, points+=10"
      )
      if !left!==0 set "life%%b="
    )
    set "scene.other=knight"
    for /l %%e in (1,1,%FOES%) do if not defined dead%%e (
      set /a "ninja.x=foe%%e.x-=scene.tick&1, ninja.y=foe%%e.y"
      %scene.sprite:#=ninja%
      %scene.overlap:#=ninja%
      if !scene.hit!==1 set /a "dead%%e=1, lives-=1"
      if !ninja.x! lss !scene.left! set "dead%%e=6"
    ) else (
      set /a "boom.x=foe%%e.x, boom.y=foe%%e.y-5, boom.frame=dead%%e-1, dead%%e+=1"
      %scene.sprite:#=boom%
      if !boom.frame!==5 set "dead%%e="
      if !boom.frame!==5 set /a "foe%%e.x=knight.x+60+%%e*5, foe%%e.y=knight.y-8+%%e*7 %% 20"
    )
    %scene.sprite:#=knight%
    %scene.number:#=points%
    %scene.show%
    if !lives! leq 0 if not defined TICKS exit
  )
)
