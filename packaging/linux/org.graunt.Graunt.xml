<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-graunt-project">
    <comment>Graunt project</comment>
    <sub-class-of type="application/zip"/>
    <icon name="org.graunt.Graunt"/>
    <glob pattern="*.graunt"/>
  </mime-type>
</mime-info>
