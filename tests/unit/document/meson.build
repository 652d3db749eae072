unit_tests += {'document': [files('test-document.c'), document_dep]}
