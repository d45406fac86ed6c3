<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-galsed">
    <comment>GalSED model</comment>
    <sub-class-of type="application/json"/>
    <icon name="galsed"/>
    <glob pattern="*.galsed"/>
  </mime-type>
</mime-info>
