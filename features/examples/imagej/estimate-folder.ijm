// Estimates every capture in a folder, and writes targets.csv there. It needs no display:
//   java -Djava.awt.headless=true -Dplugins.dir=FIJI -cp ij.jar ij.ImageJ -batch estimate-folder.ijm FOLDER
folder = getArgument();
if (folder == "") folder = getDirectory("Choose a folder of captures");
setBatchMode(true);
names = Array.sort(getFileList(folder));
for (i = 0; i < names.length; i++) {
    if (endsWith(names[i], ".npz") || endsWith(names[i], ".mat")) {
        problem = call("org.onebitradar.OneBitRadar.call", "Estimate Targets", "capture=[" + folder + "/" + names[i] + "] append");
        if (problem == "") close();
        else print("Skipped " + problem);
    }
}
Table.save(folder + "/targets.csv", "Results");
print("Wrote " + nResults + " targets");
