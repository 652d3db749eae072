# Reading the list makes meson configure again when a language is added.
import('fs').read('LINGUAS')

# build-aux/update-po keeps POTFILES and the template current.
translations = i18n.gettext('groundwork', preset: 'glib')[0]
