<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-gritplan">
    <comment>Gritplan study</comment>
    <icon name="org.gritplan.Gritplan"/>
    <glob pattern="*.gritplan"/>
  </mime-type>
</mime-info>
