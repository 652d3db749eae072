unit_tests += {'document': [files('test-document.c'), document_dep]}
unit_tests += {'document-editing': [files('test-editing.c'), document_dep]}
unit_tests += {'document-savings': [files('test-savings.c'), document_dep]}
