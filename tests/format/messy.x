#!/usr/bin/env -S chalkc run

seen=[ ]
fun first( items )
{
    if(not len(items)){return null}
    elif(items[0]==- 1){
  global seen ; append(seen,[1,
2])   # pair

}
else
{ return items[ 0 ] } ; return 0
}
fun start(){}
# The end.
