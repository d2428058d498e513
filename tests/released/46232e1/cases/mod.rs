// blitzmax/exceptions: the first Catch of the right Type takes an exception
case!(blitzmax_exceptions_0, "", [], "string text\noops 7\nAttempt to access field or method of Null object\nbounds\ntoo big", "");
// blitzmax/exceptions: the first Catch of the right Type takes an exception
case!(blitzmax_exceptions_0_built, "", [], "string text\noops 7\nAttempt to access field or method of Null object\nbounds\ntoo big", "");
// blitzmax/exceptions: Exit, Continue, Return, Goto and End leave a Try
case!(blitzmax_exceptions_1, "", [], "pass 2\n30\n5", "");
// blitzmax/exceptions: Exit, Continue, Return, Goto and End leave a Try
case!(blitzmax_exceptions_1_machine, "", [], "pass 2\n30\n5", "");
// blitzmax/exceptions: an exception that no Catch takes keeps its line and uses its own ToString
case!(blitzmax_exceptions_2, "", [], "", "Unhandled Exception: my words in line 6 of case.bas");
// blitzmax/exceptions: what a Try has stored before a Throw stays stored
case!(blitzmax_exceptions_3, "", [], "2 1 7 x\n2 2 7 x\n0", "");
// blitzmax/files: lines and numbers go to a file and come back
case!(blitzmax_files_4, "", [], "café\n6/22\n65535\n0.500000000\n44\nend\n1\n7 10\nError reading from stream", "Unhandled Exception: Attempt to read from closed stream in line 19 of case.bas");
// blitzmax/files: whole files, and folders
case!(blitzmax_files_5, "", [], "a\nπ4narrow110\nb,c.txt,d.txt\n1\n./../d.txt/\nx.y/z gz name.tar x.y/z /\n/q/r", "");
// blitzmax/files: input is not echoed, and only Input fails at its end
case!(blitzmax_files_6, "Zoë\ntwo\n", [], "name? [Zoë]\n[two]\n0\n[]\n1\n>", "Input past end of file in line 6 of case.bas");
// blitzmax/flow: While tests before each pass, and ends in three spellings
case!(blitzmax_flow_8, "", [], "3\n2\n1\n[b]\n[]", "");
// blitzmax/flow: the end of a For is worked out once, after the index is set
case!(blitzmax_flow_11, "", [], "2\n3\n4\n5", "");
// blitzmax/flow: an index wraps, and may be a field or an element
case!(blitzmax_flow_12, "", [], "3 8\n255\n0", "");
// blitzmax/flow: Exit and Continue in each kind of loop
case!(blitzmax_flow_15, "", [], "while 2\nfor 5\nfor 7\neach 2", "");
// blitzmax/flow: both forms of If, with and without Then
case!(blitzmax_flow_17, "", [], "a\nb\none\nfirst\nc\nd\ntwo\nsecond\nc\nd\nmany\non the line of Else\nthird", "");
// blitzmax/flow: Goto, without Strict
case!(blitzmax_flow_19_machine, "", [], "3 2", "");
// blitzmax/functions: defaults, recursion, inner functions and a Global that is set once
case!(blitzmax_functions_22, "", [], "a!!b??c!\nfirst\n6765 42 41 0", "");
// blitzmax/functions: a Var parameter is the variable, field or element itself
case!(blitzmax_functions_23, "", [], "1 0\n11 1\n21 2 4 pp gppgppgppgpp", "");
// blitzmax/functions: functions are values
case!(blitzmax_functions_24, "", [], "8 4 1 10\nunset", "Attempt to call uninitialized function pointer in line 18 of case.bas");
// blitzmax/functions: OnEnd runs the last function first
case!(blitzmax_functions_25, "", [], "b\na", "");
// blitzmax/objects: methods and functions are chosen by the object's own Type
case!(blitzmax_objects_30, "", [], "new shape\nnew shape\nsquare 24, square 54, shape cube\n2 0 10\nnew shape\n1", "");
// blitzmax/objects: strings and arrays are objects, and an array of a Type is one of its base
case!(blitzmax_objects_31, "", [], "4 4 0 1\n[a]\n[]\n[b]\n4\n[]text", "");
// blitzmax/objects: long chains are dropped without recursion
case!(blitzmax_objects_33, "", [], "dropped", "");
// blitzmax/objects: TList, with the program's own Compare
case!(blitzmax_objects_34, "", [], "acebd\nedcba\nace\nyxz\n3 0\na", "Unhandled Exception: List index out of range in line 38 of case.bas");
// blitzmax/objects: TMap keeps many keys in order
case!(blitzmax_objects_35, "", [], "1000 999 100\n1=one", "");
// blitzmax/objects: EachIn uses a Type's own enumerator, and a Type may extend TList
case!(blitzmax_objects_36, "", [], "0 -2", "");
// blitzmax/objects: without Strict, an Int can be a handle for an object
case!(blitzmax_objects_40, "", [], "1 11\n0 1", "");
// blitzmax/values: integers wrap, whether or not they are constants
case!(blitzmax_values_41, "", [], "-2147483647 -2147483647\n-3 -1 400\n1073741822 -2 2 3\n44 65534 -2 -2147483648\n-1\n4 -3 2 -1 1 2.00000000", "");
// blitzmax/values: floats show 9 and 17 digits
case!(blitzmax_values_42, "", [], "0.100000001 0.10000000000000001 1.00000000e+09 123456789.00000000 1024.0000000000000\ninf -inf nan -0.00000000 9.99999975e-06\n150.000000 -31 5 0.0000000000000000\n-1.0000000000000000 1.0000000000000000 45.000000000000000 3.14159274\nNaN is not below 0", "");
// blitzmax/values: strings are UTF-16, and slices pad them
case!(blitzmax_values_44, "", [], "Zoë1 4 235 ZOË1\t! [ Zoë1  ]\n4 x+y 2\n1 1 asibasic  7000000FF\n3bbXbbc[-1", "");
// blitzmax/values: arrays are shared, and slices copy
case!(blitzmax_values_45, "", [], "13 30 101\n6 3 5.00000000 x2", "Attempt to index array element beyond array length in line 9 of case.bas");
// blitzmax/values: arguments and the operands of strings are worked out from the right
case!(blitzmax_values_46, "", [], "new!\n!old\n32 1\n-1\npower\n1\nnew!", "");
// blitzmax/values: what is before a dot, subscripts and casts to String are worked out first, from the left
case!(blitzmax_values_47, "", [], "4123\n5,6\n7,8\nab", "");
// blitzmax/values: division by zero ends the program
case!(blitzmax_values_48, "", [], "", "Integer division by zero in line 2 of case.bas");
// blitzmax/values: DefData converts, and runs out
case!(blitzmax_values_49, "", [], "1.50000000 12 8.00000000", "Attempt to read beyond end of data in line 7 of case.bas");
// blitzmax/values: the random sequence is Park and Miller's
case!(blitzmax_values_50, "", [], "48271\n399268537\n126", "");
// blitzmax/values: remarks, continued lines and conditional code
case!(blitzmax_values_51, "", [], "ab\n9\n7", "");
// blitzmax/values: a condition is put in order each time that it is tested
case!(blitzmax_values_53, "", [], "at 6\n8", "");
// deprecated/dialect: declared variables end with their block, and implicit ones do not
case!(deprecated_dialect_54, "", [], " 9 3 3 0", "");
// deprecated/dialect: declared variables end with their block, and implicit ones do not
case!(deprecated_dialect_54_built, "", [], " 9 3 3 0", "");
// fb/arrays: initialisers, which may be short or give the bounds
case!(fb_arrays_56, "", [], " 1 0 6 1bc 2 0", "");
// fb/arrays: initialisers, which may be short or give the bounds
case!(fb_arrays_56_built, "", [], " 1 0 6 1bc 2 0", "");
// fb/arrays: REDIM PRESERVE keeps places in memory
case!(fb_arrays_57, "", [], " 0-1\n 4 9 0 0-1", "");
// fb/arrays: a subscript is worked out once in a compound assignment
case!(fb_arrays_58, "", [], " 5 2", "");
// fb/arrays: REDIM SHARED runs where it stands, after a module constructor
case!(fb_arrays_61, "", [], "-1 3 0 3 5", "");
// fb/arrays: a STATIC array with bounds that are worked out is sized once
case!(fb_arrays_62, "", [], " 1 1\n 2 1", "");
// fb/branches: ELSEIF tests only until one holds
case!(fb_branches_63, "", [], "[0][2]b", "");
// fb/branches: NaN is neither less nor greater
case!(fb_branches_66, "", [], "not less\n 0-nan", "");
// fb/branches: SELECT CASE with lists, ranges and IS
case!(fb_branches_67, "", [], "-aabb-c late", "");
// fb/branches: GOTO and ON GOTO with text labels
case!(fb_branches_70, "", [], "first\nsecond\npast the list", "");
// fb/branches: GOTO and ON GOTO with text labels
case!(fb_branches_70_machine, "", [], "first\nsecond\npast the list", "");
// fb/files: text files
case!(fb_files_75, "", [], " 20 0\n 12a, b 2.5 0rest-1\nold.txt 0 0 2 0", "");
// fb/files: GET and PUT lay a TYPE out as C does
case!(fb_files_76, "", [], " 12 1 7\n 36 258ab", "");
// fb/files: ERROR goes to the handler, or ends the program
case!(fb_files_77, "", [], " 24", "runtime error 25 in line 6 of case.bas");
// fb/files: ERROR goes to the handler, or ends the program
case!(fb_files_77_machine, "", [], " 24", "runtime error 25 in line 6 of case.bas");
// fb/files: standard input as a file
case!(fb_files_78, "one\nthree\n", [], " 3\n 5", "");
// fb/lang_qb: QBasic's types, suffixes and spacing
case!(fb_lang_qb_79, "", [], "-32768 text 2  0.3333333 5 7\n 1 0.7055475", "");
// fb/lang_qb: GOSUB nests, and ON GOSUB picks
case!(fb_lang_qb_80, "", [], "one\none\ntwo\na stray RETURN does nothing", "");
// fb/lang_qb: GOSUB nests, and ON GOSUB picks
case!(fb_lang_qb_80_machine, "", [], "one\none\ntwo\na stray RETURN does nothing", "");
// fb/lang_qb: a FOR that is left can be entered again
case!(fb_lang_qb_81, "", [], " 1 3 5", "");
// fb/loops: WHILE and the five forms of DO
case!(fb_loops_82, "", [], " 2 2 4 5 7 9", "");
// fb/loops: the limit and step are worked out once
case!(fb_loops_84, "", [], " 1 4 7 10\n 2 1 2", "");
// fb/loops: a counter wraps at the end of its type
case!(fb_loops_86, "", [], "254 255 0 1 1 0 255", "");
// fb/loops: an iterator of the program's own, with and without a step
case!(fb_loops_89, "", [], "twos 1 2 4 8\nby 5 1 5 25", "");
// fb/numbers: integers widen to 64 bits, and wrap when stored
case!(fb_numbers_91, "", [], " 400 144 2147483648-2147483648-9223372036854775808 18446744073709551615 3000000000\n-3-1 1099511627776-4 0.5-1-5-7", "");
// fb/numbers: floats round to even, and print as C does
case!(fb_numbers_92, "", [], " 0 2-2-3-2 0.25-1 4\n 0.3333333 0.3333333333333333 1e+20 1e-05 inf-0 1e+16", "");
// fb/numbers: bits and bases
case!(fb_numbers_94, "", [], "00FF FF 10 101-1 8 6 18 3 15\n 31 150 12 7-9 0.25", "");
// fb/numbers: a seed repeats its numbers
case!(fb_numbers_95, "", [], "-1 0-1\n 1015568748", "");
// fb/numbers: dividing an integer by zero stops the program
case!(fb_numbers_96, "", [], "", "division by zero in line 2 of case.bas");
// fb/preprocessor: macros quote, paste and nest
case!(fb_preprocessor_98, "", [], "row_i = 1\nrow_i = 2\n 3 10", "");
// fb/procedures: numbers pass BYVAL and strings BYREF, unless told otherwise
case!(fb_procedures_104, "", [], " 0s 1.\ns  .", "");
// fb/procedures: overloads and optional parameters
case!(fb_procedures_105, "", [], "integer double a 2! b 2? double", "");
// fb/procedures: references and BYREF results
case!(fb_procedures_108, "", [], " 7 3", "");
// fb/procedures: SUBs that run before and after the module, even at END
case!(fb_procedures_110, "", [], "first\nmain\nlast", "");
// fb/procedures: a CONST argument passes over the overloads that could change it
case!(fb_procedures_112, "", [], "free const const\nlong double long double double double", "");
// fb/strings: slices never fail
case!(fb_strings_114, "", [], "free|freebasic|bas|||0\n 5 8 4 1 0\nazaFREEBASIC--AAHi", "");
// fb/strings: strings change in place
case!(fb_strings_115, "", [], "AdXY1AdXYA\"\\!65\n            r", "");
// fb/strings: fixed strings are padded, and a ZString ends at its zero
case!(fb_strings_116, "", [], "[    ][  ]abc 3 4\n[xy  ]a 4", "");
// fb/strings: literals keep their UTF-8 bytes
case!(fb_strings_117, "", [], " 2 éé", "");
// fb/strings: zones, TAB, SPC and WRITE
case!(fb_strings_118, "", [], "a              1   b  c\n  d\n1,\"two\",3.5", "");
// fb/strings: PRINT USING
case!(fb_strings_119, "", [], "[  3.14] [ +5] [ 5-] [1,234] [**$2.3]\n[a] [abcd] [x] #1.5\n 1|%100|-1|\n 1.23E+03 .50", "");
// fb/strings: FORMAT and dates
case!(fb_strings_120, "", [], "1,234,567.89 -50.0% 007 1.2E+04 .25\nThursday 29 Feb 2024, 3:04:05 PM 4 60\n25-02-28 60 0 2", "");
// fb/strings: INPUT, LINE INPUT and DATA
case!(fb_strings_122, "7, \"a,b\"\nc, d\n", [], "Two? 7, \"a,b\"\nRest: c, d\n 7a,bc, d 42", "");
// fb/strings: zeros, scaling and trailing signs in FORMAT, and times beside dates
case!(fb_strings_123, "", [], "0 2.5 1.2e+2-  1\n 13 2 0", "");
// fb/types: fields, initialisers and WITH
case!(fb_types_125, "", [], " 1 9 7 6b 3 4 56", "");
// fb/types: every way out of a block destroys its objects
case!(fb_types_127_machine, "", [], "+w+1-1+2-2+s-s+f+t-t-f 1\n+m-m-w", "");
// fb/types: arrays and fields of objects
case!(fb_types_128, "", [], "+1+2+3-3-2copy-10-1\n+4+5let-5-4", "");
// fblite/dialect: variables last for the procedure
case!(fblite_dialect_138, "", [], " 4 6 0", "");
// fblite/dialect: variables last for the procedure
case!(fblite_dialect_138_built, "", [], " 4 6 0", "");
// fblite/dialect: parameters are BYREF until OPTION BYVAL
case!(fblite_dialect_139, "", [], " 1 1A\\x41", "");
// fblite/dialect: OPTION GOSUB, with a stack for each call
case!(fblite_dialect_140, "", [], " 2 1 2", "");
// fblite/dialect: OPTION GOSUB, with a stack for each call
case!(fblite_dialect_140_machine, "", [], " 2 1 2", "");
// fblite/dialect: RND is the C library's
case!(fblite_dialect_141, "", [], " 1804289383 846930886", "");
// fblite/dialect: REDIM PRESERVE keeps the array that it declared on an earlier pass
case!(fblite_dialect_142, "", [], " 1 4 9", "");
// gw/flow: a subroutine that is fallen into and also called
case!(gw_flow_143, "", [], "sub\nback\nfall\nsub", "");
// gw/flow: a subroutine that is fallen into and also called
case!(gw_flow_143_machine, "", [], "sub\nback\nfall\nsub", "");
// gw/flow: a subroutine that is fallen into and also called
case!(gw_flow_143_built, "", [], "sub\nback\nfall\nsub", "");
// gw/flow: subroutines that share a tail
case!(gw_flow_144, "", [], "one!\ntwo!", "");
// gw/flow: endless GOSUB runs out of memory
case!(gw_flow_145, "", [], "", "Out of memory in 10");
// gw/flow: a GOSUB that never returns may be repeated
case!(gw_flow_146, "", [], " 501", "");
// gw/flow: TRON shows line numbers
case!(gw_flow_148, "", [], "[20]x\n[30]y", "");
// gw/flow: crunched text and several NEXTs for one FOR
case!(gw_flow_149, "", [], " 1 two 3", "");
// gw/flow: CLEAR frees a FIELD variable
case!(gw_flow_151, "", [], " 4\n 0", "");
// gw/guards: endless GOSUB
case!(gw_guards_152, "", [], "", "Out of memory in 10");
// gw/guards: endless GOSUB
case!(gw_guards_152_machine, "", [], "", "Out of memory in 10");
// gw/guards: endless GOSUB in a subroutine that could return
case!(gw_guards_153, "", [], "", "Out of memory in 30");
// gw/guards: an impossible DIM can be trapped
case!(gw_guards_154, "", [], " 7  20", "");
// gw/guards: an impossible DIM can be trapped
case!(gw_guards_154_machine, "", [], " 7  20", "");
// gw/guards: text that looks like Rust is printed as it is
case!(gw_guards_155, "", [], "\\n{}\\\"*/ #\\\n\\x41 {0} r#", "");
// gw/parts: CHAIN passes COMMON variables by name, and leaves files open
case!(gw_parts_157, "", [("second.bas", "10 READ D$:PRINT A;B;N$;T(20);A%;D$:PRINT #1,\"still open\"\n20 DATA second\n30 PRINT 1\\LOG(0)\n")], " 1  0 x 7  0 second", "Illegal function call in 30 of second");
// gw/parts: CHAIN passes COMMON variables by name, and leaves files open
case!(gw_parts_157_built, "", [("second.bas", "10 READ D$:PRINT A;B;N$;T(20);A%;D$:PRINT #1,\"still open\"\n20 DATA second\n30 PRINT 1\\LOG(0)\n")], " 1  0 x 7  0 second", "Illegal function call in 30 of second");
// gw/parts: CHAIN with ALL and a line, through a part that ignores a variable
case!(gw_parts_158, "", [("middle.bas", "10 X=X+1:CHAIN \"case\",100,ALL\n")], " 6 kept", "");
// gw/parts: CHAIN with ALL and a line, through a part that ignores a variable
case!(gw_parts_158_machine, "", [("middle.bas", "10 X=X+1:CHAIN \"case\",100,ALL\n")], " 6 kept", "");
// gw/parts: a name that is worked out is found among DATA and strings
case!(gw_parts_160, "1\n2\n", [("one.bas", "10 PRINT \"one\":RUN \"CASE.BAS\"\n"), ("level2.bas", "10 PRINT \"two\"\n")], "? 1\none\n? 2\ntwo", "");
// gw/parts: a subroutine chains with a string that it only reads
case!(gw_parts_162, "", [("b.bas", "10 PRINT A$\n")], "there", "");
// gw/parts: a subroutine chains with a string that it only reads
case!(gw_parts_162_machine, "", [("b.bas", "10 PRINT A$\n")], "there", "");
// gw/probes: arrays
case!(gw_probes_163, "", [], " 1  2  0\nerror 9 in 40\nerror 10 in 50\n 5  0\nerror 9 in 70\nerror 5 in 80\nyx\nerror 13 in 100\n 8", "");
// gw/probes: arrays
case!(gw_probes_163_machine, "", [], " 1  2  0\nerror 9 in 40\nerror 10 in 50\n 5  0\nerror 9 in 70\nerror 5 in 80\nyx\nerror 13 in 100\n 8", "");
// gw/probes: clear and run
case!(gw_probes_164, "1\n2\n3\n", [], "fresh 0  0 [] 11  121\n 2.5\nwhich? 1\nfresh 0  0 [] 11  121\n 2.5\nwhich? 2\nfresh 0  0 [] 11  121\n 2.5\nwhich? 3\nfrom 90 0  0", "Subscript out of range in 90");
// gw/probes: def fn
case!(gw_probes_165, "", [], " 3  100\n 12\n 12  10\n 13  9  2\n 3.5  3  3\nab..|c.|..|\n 8", "Undefined user function in 80");
// gw/probes: deftype
case!(gw_probes_166, "", [], " 3  1.5  3\n 3  1.5  3.25 s 5  4.5\ntext! 5\n 1000000.25  1000000\n 7.75  8  7.75\n 1.5\n 1  2  3  4", "");
// gw/probes: error rethrow
case!(gw_probes_168, "", [], "trapped 11  30\ntrapped 6  40\ntrapped 8  50\ntrapped 18  60\ntrapped 15  70\ntrapped 5  80", "Illegal function call in 80");
// gw/probes: files sequential
case!(gw_probes_169, "", [], "a,b 1.5 -2  3  4 five 0\n[ 2.3]-1\nrec 2  200  2  24", "File not found in 100");
// gw/probes: for bounds
case!(gw_probes_170, "", [], " 1  2  3 | 4\n 1  2  3  4  5 | 6\n 1  3  7  15 | 31\n 1  .75  .5  .25  0 |-.25\n 2  4  6 | 8\n 1.5  3 | 4\n 32765  32766  32767", "Overflow in 80");
// gw/probes: for conditional next
case!(gw_probes_171, "", [], "found 16 at 4\nnone over 99 7\na skipped loop lands inside the IF\ndone", "");
// gw/probes: for jump out and back
case!(gw_probes_172, "", [], "body 1\noutside 2\nbody 3\noutside 4\nafter 5\nrestarts 502 left at 3\n 11  21  22  31  32  33\n 4  4", "");
// gw/probes: gosub fall through
case!(gw_probes_174, "", [], "abc\nbc\nc\nc\nrest of THEN\nbc\nrest of ELSE\nc\nfalling in\nabc", "RETURN without GOSUB in 130");
// gw/probes: gosub recursion
case!(gw_probes_176, "", [], "fib 13 calls 41\n 5 needs 3\n 20 needs 5\n 45 needs 7\n 111  112  121  122  211  212  221  222", "");
// gw/probes: input replies
case!(gw_probes_178, "abc\n1\n1,2,3\n 1.5 , -2e1\n  two words  ,\" a, b \"\n\n2,9\n2.5\n say \"hi\", then go\nleft\n", [], "two numbers? abc\n?Redo from start\ntwo numbers? 1\n?Redo from start\ntwo numbers? 1,2,3\n?Redo from start\ntwo numbers?  1.5 , -2e1\n 1.5 -20\ntwo strings:   two words  ,\" a, b \"\n[two words][ a, b ]\n?\n 0\n? 2,9\n 2  9\n? 2.5\n 3\nline:  say \"hi\", then go\n[ say \"hi\", then go]\nask? left\n    left\nno more?", "Input past end in 90");
// gw/probes: integer overflow
case!(gw_probes_179, "", [], " 32768  65534 -32769  32768  32768  40000  32768 -1  15\nFFFF FFFF 10\nerror 6 in 60\nerror 6 in 70\nerror 6 in 80\nerror 6 in 90\n 32767\nerror 6 in 100", "Overflow in 110");
// gw/probes: line order
case!(gw_probes_180, "", [], "new twenty\n 2\nthirty\nfifty\nstill fifty\nlast", "Undefined line number in 65529");
// gw/probes: precedence
case!(gw_probes_182, "", [], "-4  .5  64 -16  16  5  6\n 2  1  4  3\n-1  5  1  6 -1 -7\n 0 -1 -1 -1  0 -1  0\n-1  0  0 -1 -1 -1\nsign binds first\nboth sides were evaluated 651", "");
// gw/probes: print layout
case!(gw_probes_183, "", [], " 1            -2            three          4             5\n 6             7\nexactly14chars              next                        skipped one\nabcdef\n  back             on   x\n    y\nopen     joined 16\n 1 b 1 lit 1 -1\n 1111  2222  3333  4444  5555  6666  7777  8888  9999  11110  12221  13332\n 14443  15554  16665  17776  18887  19998  21109  22220\n----------------------------------------------------------------------\nthis moves down whole\n================================================================================\n\n++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++\n++++++++++\nt       u\nv\nw█\n1,-2.5,\"q\",\"b\"", "");
// gw/probes: resume variants
case!(gw_probes_186, "", [], "a< 5  30 > 2\nb\nc< 9  40 > 5\nd< 200  50 >e\n< 77  60 >f< 200  80 >g\n< 201  150 >in sub 1\n< 201  150 >in sub 2\nloop survived\nh 1 < 5  100 >i", "Unprintable error in 110");
// gw/probes: return to line
case!(gw_probes_187, "", [], "at 200\nat 110\nback in 20\nkept 1\nkept 3\nnothing pending", "RETURN without GOSUB in 50");
// gw/probes: rounding
case!(gw_probes_188, "", [], "-2.5 -3 -3 -3 -2\n-1.5 -2 -2 -2 -1\n-.5 -1 -1 -1  0\n .5  1  1  0  0\n 1.5  2  2  1  1\n 2.5  3  3  2  2\n 4 -3 -3  2 -1  1\n 9 Aabc**\n 3 -2  0 but .4 is true\n 100000 -1 -99999  3.5", "");
// gw/probes: string edges
case!(gw_probes_189, "", [], "[][ef][][abcdef]\n 1  0  3  0  0  5\nabcdef QbcdXY\n[   ab][toolo]\nxxx 200 -1 -2 BA\n 254\n 255", "String too long in 70");
// gw/ranges: a SINGLE counter stands still at 2^24
case!(gw_ranges_191, "", [], " 16", "");
// gw/ranges: a guarded counter still overflows when the guard allows it
case!(gw_ranges_195_machine, "", [], "", "Overflow in 20");
// gw/ranges: a subroutine's change to a variable is seen by its caller's checks
case!(gw_ranges_197, "", [], " 150", "Overflow in 20");
// gw/screen: a line steps aside half way, and a colour that is too high is the highest
case!(gw_screen_202, "", [], "33330002\n00003330", "");
// gw/screen: a tile repeats from the corner of the screen
case!(gw_screen_203, "", [], "31020103\n31111113", "");
// gw/screen: DRAW and PLAY name variables
case!(gw_screen_204, "", [], " 12  25", "");
// gw/screen: an image in an array that only a subroutine dimensions
case!(gw_screen_205, "", [], " 2  32", "");
// gw/screen: an image in an array that only a subroutine dimensions
case!(gw_screen_205_machine, "", [], " 2  32", "");
// gw/screen: a handler may return to a line, and then runs again
case!(gw_screen_207, "", [], " 1\n 2", "");
// gw/screen: KEY ON lists the keys that have a text
case!(gw_screen_208, "", [], "2H 32", "");
// gw/structure: a NEXT that serves two FORs continues the one that ran last
case!(gw_structure_210, "", [], " 1  2 / 10  20  30 /", "");
// gw/structure: a NEXT that serves two FORs continues the one that ran last
case!(gw_structure_210_machine, "", [], " 1  2 / 10  20  30 /", "");
// gw/structure: blank lines in a row
case!(gw_structure_215, "", [], "a\n\n\n\nb", "");
// qb/combined: forif entry
case!(qb_combined_217, "", [], " 99\n 1  2  3  4\nonce 7", "");
// qb/combined: forif entry
case!(qb_combined_217_built, "", [], " 99\n 1  2  3  4\nonce 7", "");
// qb/combined: forif step except
case!(qb_combined_218, "", [], " 3  6  12  15\n 5  4  3  2  1", "");
// qb/combined: forif levels
case!(qb_combined_219, "", [], " 1  1  1\n 1  1  3\n 1  2  1\n 1  2  3\nend of 1\nend of 2\n 3  1  1\n 4  1  1\n 4  1  3\ndone", "");
// qb/combined: loopif
case!(qb_combined_220, "", [], " 20  10  5\n 6  4\n 7  4\nleft at 8  2", "");
// qb/combined: selectif numbers
case!(qb_combined_221, "", [], " 1 listed\n 2 listed\n 3 other\n 4 listed\n 5 listed\n 7 other\n 8 other\n 9 other\n 10 other\n 12 inner", "");
// qb/combined: selectif strings
case!(qb_combined_222, "", [], "pear\nfig\n 2 first\nZoo\n 4 capital\nmelon\n 5 first\nyam\n 6 late", "");
// qb/combined: words stay names
case!(qb_combined_223_machine, "", [], " 1  3  4  2  0  5", "");
// qb/combined: forif deep
case!(qb_combined_224, "", [], " 5  1  2  1  1", "");
// qb/guards: endless recursion
case!(qb_guards_230, "", [], "", "Out of stack space in line 3 of case.bas");
// qb/guards: an impossible REDIM
case!(qb_guards_231, "", [], "", "Out of memory in line 2 of case.bas");
// qb/guards: text of any script prints back as it was typed
case!(qb_guards_233, "", [], "╔═╗ Привет 🙂", "");
// qb/guards: a handler that a SUB sets covers its callees and what follows the call, until it is turned off
case!(qb_guards_234, "", [], " 4\n 5\n 6\n 7", "Label not defined in line 19 of case.bas");
// qb/guards: a handler that a SUB sets covers its callees and what follows the call, until it is turned off
case!(qb_guards_234_machine, "", [], " 4\n 5\n 6\n 7", "Label not defined in line 19 of case.bas");
// qb/parts: CHAIN passes COMMON variables in order, but not those of a named block
case!(qb_parts_236, "", [("next.bas", "TYPE Place\n  across AS INTEGER\nEND TYPE\nCOMMON sum&, words$(), there AS Place\nPRINT sum&; words$(UBOUND(words$)); there.across\n")], " 70000 b 4", "");
// qb/parts: CHAIN passes COMMON variables in order, but not those of a named block
case!(qb_parts_236_built, "", [("next.bas", "TYPE Place\n  across AS INTEGER\nEND TYPE\nCOMMON sum&, words$(), there AS Place\nPRINT sum&; words$(UBOUND(words$)); there.across\n")], " 70000 b 4", "");
// qb/probes: binary file
case!(qb_probes_239, "", [], " 25  26  25\n51 42 58 04 03 02 01 FE FF 74 65 78 74 00 00 C0 3F 00 00 00 00 00 00 02 C0\n 772\ntex\n 1.5\nABX 16909060 -2\n-300  70000  12.5 hi", "");
// qb/probes: byref element and array
case!(qb_probes_240, "", [], " 55  2  5  10  17  26\n 55  26  5  10  17  2\n 55  26  5  10  17  2\ni = 4\n 55  26  5 -99  17  2\n 55  56  57  58  59  60", "");
// qb/probes: byref same twice
case!(qb_probes_241, "", [], "b sees 11\na sees 22\nsame 22\nb sees 1\na sees 11\ndistinct 11  2\nb sees 12\na sees 24\nrelayed 48\n 6  6\nab-ab-\n 678  12345\n 0", "");
// qb/probes: data read
case!(qb_probes_243, "", [], " 12  150 [two words][ kept, as: is ][]\n 56\n 2  16\n12!", "");
// qb/probes: def fn
case!(qb_probes_244, "", [], " 10  100\n 206\nab...abc\n 12  84  36 -1\n 9  2\n 10  5  10", "");
// qb/probes: deftype suffixes
case!(qb_probes_245, "", [], " 3  3  1.75\n 3  70000  1.125 text 9  9\nno dollar 9\n 2  4  4  8\n 4  2\n 3  0  10\n 2.75  4", "");
// qb/probes: dotted names
case!(qb_probes_246, "", [], " 1.5  7 Ann 99\n 4  40  80000  5  0\ntotal 60", "");
// qb/probes: dotted names
case!(qb_probes_246_machine, "", [], " 1.5  7 Ann 99\n 4  40  80000  5  0\ntotal 60", "");
// qb/probes: error in sub
case!(qb_probes_247, "", [], "inner 3\ninner goes on 3\ninner 4\ntrap 9\ninner goes on 4\nouter local\ntrap 200\nresult 11 errors 2", "");
// qb/probes: error untrapped
case!(qb_probes_248, "", [], "trapped 5\nfilling 3\nfilled 3\nfilling 4", "Subscript out of range in line 15 of case.bas");
// qb/probes: error untrapped
case!(qb_probes_248_machine, "", [], "trapped 5\nfilling 3\nfilled 3\nfilling 4", "Subscript out of range in line 15 of case.bas");
// qb/probes: field file
case!(qb_probes_249, "", [], "[Ada     12  Bath]\nAda     | 12849 |  Bath|\n[Bartholo34Ely   ] 32", "");
// qb/probes: fixed strings
case!(qb_probes_250, "", [], " 5  9\n[ab   ] 5  0 -1 -1\n[abcde]\n[abcde]\n[     ] 32\n[ wxyz]\nABC|hi    |other |\n1234|x   |\n[ab    ]\n[    cd]\nhABlo\nhAB12", "");
// qb/probes: for loops
case!(qb_probes_251, "", [], " 1  2  3 then 4\n 5\n 10  6  2 then-2\n 1  4  7  10 then 13\n 1  1.25  1.5  1.75  2 then 2.25\n 11  12  22\n 1  2 out 3", "");
// qb/probes: goto blocks
case!(qb_probes_253_machine, "", [], "inside THEN\n 1\ntop 2\ntop 3\nw 1\n 11  21 found 2  2\n 1 even 2  3 even 4\nfive\nfell through", "");
// qb/probes: input forms
case!(qb_probes_254, "2\nplain text\n1.5,\"a, b\",-20.25\n  say \"hi\", twice\nMeg,36\n7.5\n\n", [], "Number? 2\nNo question mark: plain text\n? 1.5,\"a, b\",-20.25\nWhole line>   say \"hi\", twice\nRecord? Meg,36\nElement? 7.5\nEmpty?\n 2 [plain text] 1.5 [a, b]-20.25\n[  say \"hi\", twice]\nMeg  36  7.5  0\nMore?", "Input past end of file in line 16 of case.bas");
// qb/probes: number format
case!(qb_probes_255, "", [], " 0  1 -1  32767  2147483647\n .5 -.5  .125\n .3333333  .6666667  33.33333\n 1234567\n 1.234568E+07\n 1E+20\n 1.5E-10\n .001\n .3333333333333333\n 123456789012\n 1D+20\n-2.5D-30\n .1000000014901161\n 16777216\n[ 5][-5][ .25]\n 12 -3.5  1000  255  0  0\nFFFF FFFEEE90 FF 10", "");
// qb/probes: on goto gosub
case!(qb_probes_256, "", [], " 0 back\n 1 one back\n 2 two three back\n 3 three back\n 4 back\ntwenty\nlanded\nmiddle\ntoo\n 4  3  2  1", "");
// qb/probes: operators
case!(qb_probes_257, "", [], "-4  64  2 -1.25  6\n 2  7  2  3  5\n-1 -6 -1  0 -1\n 8  14  6 -7 -5  1\n-1  65535 -32768  65536  15\n 0 -1 -1 -1\n-1\nbitwise\nNOT 1 is true\ncalled called no short circuit", "");
// qb/probes: paren args
case!(qb_probes_258, "", [], "[ 2 ] 2\n[ 3 ] 2\n[ 3 ] 3\n[ 4 ] 3\n[ 4 ] 3\n[ 8 ] 7\n 3  110\n 103  110\n 103  0\n 110  110\n[ 3 ] 2.5\n[ 5 ] 3.5\n[ 6 ][ 6 ]", "");
// qb/probes: print layout
case!(qb_probes_259, "", [], "a             b             c             d             e\nwraps\n 1            -2             3.5\nexactly14chars              next\n              second        third\nab       ten\n    five\nx   y 6\nopen          closed\n================================================================================\n====================\n 1001  1002  1003  1004  1005  1006  1007  1008  1009  1010  1011  1012  1013\n 1014  1015  1016  1017  1018  1019  1020\n......................................................................\ndoes not fit on the line", "");
// qb/probes: print using
case!(qb_probes_260, "", [], "  3.14 -2.72100.00  0.50\n[ 7][-7][%123]\n1,234,567.89\n+14.3  4.3-  4.3+\n  $12.30 ***12.30 **$12.30\n 1.23E+04\n.123\nf seco third|\nab    |\n# 1 is 50%\n 1  2  3 same line\nTotal:   100", "");
// qb/probes: qb64 core
case!(qb_probes_261, "", [], " 2432902008176640000  8\n 0 -128  10\na 4000000001\nbb 4000000002\ndddd 4000000004\n[both] 1099511627776  16  101  4\nabove one\nabout five\n 6000000000", "");
// qb/probes: recursion
case!(qb_probes_262, "", [], " 9 -1  0\ndesserts\n 127\n 1  1\n 2  1\n 3  1\n 10  0  20", "");
// qb/probes: redim erase
case!(qb_probes_263, "", [], " 1  4  5  6  0  0\n-2  2  0\n 0  1  3\n 1  3  0  6\n 5  6 -1  1\n[]", "");
// qb/probes: resume forms
case!(qb_probes_264, "", [], "error 9 at 20 index 8\nerror 9 at 20 index 7\nerror 9 at 20 index 6\nstored at 5  42\nentered once\nretry 9\nretry 9\nsub stored at 5\nbefore\nerror 77 at 30\nsame line\nerror 53 at 40\nerror 4 at 50\nerror 3 at 60\nerror 5 at 70\nleaving on 99  80\nfinished", "");
// qb/probes: rnd randomize
case!(qb_probes_265, "", [], " 339  648  187  605  932\n 68  712  931  505  27\n 769  447  394  550  272\n 769  447  394  550  272", "");
// qb/probes: rounding
case!(qb_probes_267, "", [], "-2 -2 -2 -2 -3 -2 -2  254\n-2 -2 -2 -2 -2 -1 -2  254\n 0  0  0  0 -1  0  0  0\n 0  0  0  0  0  0  0  0\n 2  2  2  2  1  1  2  2\n 2  2  2  2  2  2  2  2\n 4  4  4  4  3  3  4  4\n 200  400 ab abcd B\n 2  1  0 -3\n-3 -3 -1  1\n 4  2", "");
// qb/probes: sequential file
case!(qb_probes_270, "", [], "<\"Smith, J\",42,-1.5,\"\">\n< 1  2 -3 >\n<  padded  ,next>\n<  3.14 pi>\n<last>\nSmith, J 42 -1.5  0\n-5\n 1  2  0\n\"a\",1,-2.5,\"b c\"", "");
// qb/probes: type random file
case!(qb_probes_272, "", [], " 29\n 87  3  4\nbig, bo-3  300000  3.25  1.375  30  1993\nchanged 500  200000  2.25  1.25  20  1992\nnut    -1  100000  1.25  1.125  10  1991\nchanged", "");
// qb/probes: PUT takes a string parameter that is only read
case!(qb_probes_273, "", [], " 3", "");
// qb/screen: the screen can be read back, and scrolls only within VIEW PRINT
case!(qb_screen_274, "", [], "top\na\nb\nc\ntc 30  4", "");
// qb/screen: a hidden page is shown by PCOPY
case!(qb_screen_275, "", [], "x\n 32  120", "");
// qb/screen: LOCATE stays inside VIEW PRINT
case!(qb_screen_276, "", [], "", "Illegal function call in line 2 of case.bas");
// qb/screen: graphics need a graphics mode
case!(qb_screen_277, "", [], "", "Illegal function call in line 1 of case.bas");
// qb/screen: a line steps aside a quarter of the way, and a box keeps its style
case!(qb_screen_278, "", [], "11000000\n00111111\n00000000\n22002333\n00000303\n00000333", "");
// qb/screen: a circle holds its paint, and an arc its radii
case!(qb_screen_279, "", [], "001110004400\n012221004040\n122222104004\n122222104444\n122222100000\n012221000000\n001110000000", "");
// qb/screen: an image has the layout of its mode, and may start inside an array
case!(qb_screen_280, "", [], " 8  1 F0 F0 5 0 5 10", "Illegal function call in line 10 of case.bas");
// qb/screen: WINDOW and VIEW map coordinates
case!(qb_screen_281, "", [], " 150  0  .5  100 -1 -1  9", "");
// qb/screen: DRAW reads a variable when it runs, not when VARPTR$ does
case!(qb_screen_282, "", [], " 17  56", "");
// qb/screen: PALETTE and the palette's ports are one
case!(qb_screen_283, "", [], " 1  2  3  40", "");
// qb/screen: PEEK and POKE reach the screen and variables
case!(qb_screen_284, "", [], "A 65\n 512  2 Hi", "");
// qb/screen: BSAVE and BLOAD move arrays and the screen
case!(qb_screen_285, "", [], " 300 -2  0  77", "");
// qb/screen: output that is redirected does not wait for sound
case!(qb_screen_286, "", [], "-1", "Illegal function call in line 4 of case.bas");
// qb/screen: a timer's handler runs inside a procedure, and is not entered twice
case!(qb_screen_287, "", [], " 2  1", "");
// qb/screen: a timer's handler runs inside a procedure, and is not entered twice
case!(qb_screen_287_machine, "", [], " 2  1", "");
// qb/screen: LPRINT and LPT1 go to one file
case!(qb_screen_288, "", [], "one 4\n123456\n789012\ntwo", "");
// qb/screen: FILES lists names as DOS did
case!(qb_screen_289, "", [("notes.txt", "\n")], "C:\\\nNOTES   .TXT      SUB         <DIR>", "File not found in line 3 of case.bas");
// qb/screen: what the emulated PC lacks is named
case!(qb_screen_290, "", [], " 68", "CALL ABSOLUTE is not supported in line 4 of case.bas");
// qb/speed: a function whose base case is inlined still runs out of stack
case!(qb_speed_291, "", [], " 1024", "Out of stack space in line 6 of case.bas");
// qb/speed: a small shared array keeps its bounds in both dimensions
case!(qb_speed_293, "", [], " 7  5  1.5", "Subscript out of range in line 5 of case.bas");
