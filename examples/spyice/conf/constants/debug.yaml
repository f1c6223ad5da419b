constants: debug
